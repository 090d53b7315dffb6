import type { ComponentProps, ReactNode } from 'react';
import { Field } from '../form/field';
import { useLanguage } from '../language/language';

/** Not `type="email"`, whose value Chromium rewrites: kim@müller.example would be shown as kim@xn--mller-kva.example. */
export function EmailField(props: Omit<ComponentProps<typeof Field>, 'label'>): ReactNode {
  const { texts } = useLanguage();
  return (
    <Field
      label={texts.email}
      inputMode="email"
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
    />
  );
}

/** The address as the API takes it, with an international domain in its ASCII form. */
export function toApiEmail(typed: string): string {
  return typed.trim().replace(/(?<=@)[\p{L}\p{M}\p{N}.。-]+$/u, (domain) => {
    const url = `http://${domain}`;
    return /\P{ASCII}/u.test(domain) && URL.canParse(url) ? new URL(url).hostname : domain;
  });
}
