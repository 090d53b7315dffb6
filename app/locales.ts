import type { Locale } from 'graphql-verdict/engine';
import { de } from 'graphql-verdict/locales/de';
import { es } from 'graphql-verdict/locales/es';
import { fr } from 'graphql-verdict/locales/fr';
import { zh } from 'graphql-verdict/locales/zh';

const SHIPPED = { de, es, fr, zh };

/** The service's own messages, by their English text or their code. The translations are model-written. */
const OWN_MESSAGES: Record<string, Record<keyof typeof SHIPPED, string>> = {
  WRONG_PASSWORD: {
    de: 'Das ist nicht Ihr aktuelles Passwort.',
    es: 'Esta no es tu contraseña actual.',
    fr: 'Ce n’est pas votre mot de passe actuel.',
    zh: '当前密码不正确。',
  },
  'Must not contain control characters.': {
    de: 'Darf keine Steuerzeichen enthalten.',
    es: 'No debe contener caracteres de control.',
    fr: 'Ne doit pas contenir de caractères de contrôle.',
    zh: '不能包含控制字符。',
  },
  'Keep this on one line.': {
    de: 'Schreiben Sie das in eine einzige Zeile.',
    es: 'Escríbelo en una sola línea.',
    fr: 'Écrivez ceci sur une seule ligne.',
    zh: '请勿换行。',
  },
  'Use only capital letters and digits.': {
    de: 'Verwenden Sie nur Großbuchstaben und Ziffern.',
    es: 'Usa solo letras mayúsculas y dígitos.',
    fr: 'Utilisez uniquement des majuscules et des chiffres.',
    zh: '请仅使用大写字母和数字。',
  },
  'This vehicle is already booked on some of these days.': {
    de: 'Dieses Fahrzeug ist an einigen dieser Tage schon gebucht.',
    es: 'Este vehículo ya está reservado en algunos de estos días.',
    fr: 'Ce véhicule est déjà réservé certains de ces jours.',
    zh: '该车辆在其中部分日期已被预订。',
  },
  'The driver must be at least 18 years old.': {
    de: 'Wer fährt, muss mindestens 18 Jahre alt sein.',
    es: 'Quien conduce debe tener al menos 18 años.',
    fr: 'Le conducteur doit avoir au moins 18 ans.',
    zh: '驾驶人须年满 18 周岁。',
  },
  'Close the rentals of this vehicle first.': {
    de: 'Schließen Sie zuerst die Buchungen dieses Fahrzeugs ab.',
    es: 'Cierra primero los alquileres de este vehículo.',
    fr: 'Clôturez d’abord les locations de ce véhicule.',
    zh: '请先结束该车辆的租约。',
  },
  'Ask another administrator to change your role.': {
    de: 'Ihre Rolle kann nur ein anderer Administrator ändern.',
    es: 'Pide a otro administrador que cambie tu rol.',
    fr: 'Demandez à un autre administrateur de modifier votre rôle.',
    zh: '请让其他管理员更改您的角色。',
  },
};

export const locales: Locale[] = (['de', 'es', 'fr', 'zh'] as const).map((language) => {
  const { tag, messages } = SHIPPED[language];
  const own = Object.entries(OWN_MESSAGES).map(([key, texts]) => [key, texts[language]]);
  return { tag, messages: { ...messages, ...Object.fromEntries(own) } };
});
