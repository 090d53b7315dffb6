import type { Locale } from 'graphql-verdict/engine';
import { es as shipped } from 'graphql-verdict/locales/es';

/** The package's Spanish messages, and the service's own by their code or their English text. Model-written. */
export const es: Locale = {
  ...shipped,
  messages: {
    ...shipped.messages,
    WRONG_PASSWORD: 'Esta no es tu contraseña actual.',
    'The daily rate has changed. Check the total, and book again.':
      'La tarifa diaria ha cambiado. Revisa el total y vuelve a reservar.',
    'Must not contain control characters.': 'No debe contener caracteres de control.',
    'Keep this on one line.': 'Escríbelo en una sola línea.',
    'Use only capital letters and digits.': 'Usa solo letras mayúsculas y dígitos.',
    'This vehicle is already booked on some of these days.':
      'Este vehículo ya está reservado en algunos de estos días.',
    'The driver must be at least 18 years old.': 'Quien conduce debe tener al menos 18 años.',
    'Close the rentals of this vehicle first.': 'Cierra primero los alquileres de este vehículo.',
    'Ask another administrator to change your role.': 'Pide a otro administrador que cambie tu rol.',
    'This key was used for another booking.': 'Esta clave ya se usó para otra reserva.',
    LONG_RENTAL: 'Este alquiler dura más de {max} días. Revisa la fecha de devolución.',
    'Send at least one valid vehicle.': 'Envía al menos un vehículo válido.',
  },
};
