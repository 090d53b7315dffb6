import type { Locale } from 'graphql-verdict/engine';
import { fr as shipped } from 'graphql-verdict/locales/fr';

/** The package's French messages, and the service's own by their code or their English text. Model-written. */
export const fr: Locale = {
  ...shipped,
  messages: {
    ...shipped.messages,
    WRONG_PASSWORD: 'Ce n’est pas votre mot de passe actuel.',
    'The daily rate has changed. Check the total, and book again.':
      'Le tarif journalier a changé. Vérifiez le total, puis réservez à nouveau.',
    'Must not contain control characters.': 'Ne doit pas contenir de caractères de contrôle.',
    'Keep this on one line.': 'Écrivez ceci sur une seule ligne.',
    'Use only capital letters and digits.': 'Utilisez uniquement des majuscules et des chiffres.',
    'This vehicle is already booked on some of these days.': 'Ce véhicule est déjà réservé certains de ces jours.',
    'The driver must be at least 18 years old.': 'Le conducteur doit avoir au moins 18 ans.',
    'Close the rentals of this vehicle first.': 'Clôturez d’abord les locations de ce véhicule.',
    'Ask another administrator to change your role.': 'Demandez à un autre administrateur de modifier votre rôle.',
    'This key was used for another booking.': 'Cette clé a déjà servi pour une autre réservation.',
    LONG_RENTAL: 'Cette location dure plus de {max} jours. Vérifiez la date de retour.',
    'Send at least one valid vehicle.': 'Envoyez au moins un véhicule valide.',
  },
};
