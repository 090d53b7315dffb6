import type { Locale } from 'graphql-verdict/engine';
import { de as shipped } from 'graphql-verdict/locales/de';

/** The package's German messages, and the service's own by their code or their English text. Model-written. */
export const de: Locale = {
  ...shipped,
  messages: {
    ...shipped.messages,
    WRONG_PASSWORD: 'Das ist nicht Ihr aktuelles Passwort.',
    'The daily rate has changed. Check the total, and book again.':
      'Der Tagespreis hat sich geändert. Prüfen Sie den Gesamtpreis und buchen Sie erneut.',
    'Must not contain control characters.': 'Darf keine Steuerzeichen enthalten.',
    'Keep this on one line.': 'Schreiben Sie das in eine einzige Zeile.',
    'Use only capital letters and digits.': 'Verwenden Sie nur Großbuchstaben und Ziffern.',
    'This vehicle is already booked on some of these days.':
      'Dieses Fahrzeug ist an einigen dieser Tage schon gebucht.',
    'The driver must be at least 18 years old.': 'Wer fährt, muss mindestens 18 Jahre alt sein.',
    'Close the rentals of this vehicle first.': 'Schließen Sie zuerst die Buchungen dieses Fahrzeugs ab.',
    'Ask another administrator to change your role.': 'Ihre Rolle kann nur ein anderer Administrator ändern.',
    'This key was used for another booking.': 'Dieser Schlüssel wurde schon für eine andere Buchung verwendet.',
    LONG_RENTAL: 'Diese Miete dauert länger als {max} Tage. Prüfen Sie das Rückgabedatum.',
    'Send at least one valid vehicle.': 'Senden Sie mindestens ein gültiges Fahrzeug.',
  },
};
