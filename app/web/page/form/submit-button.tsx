import type { ComponentProps, ReactNode } from 'react';
import { useLanguage } from '../language/language';

/** Not `disabled` while busy, since that would drop the keyboard's focus. */
export function SubmitButton({
  isBusy,
  children,
  ...button
}: { isBusy: boolean } & ComponentProps<'button'>): ReactNode {
  const { texts } = useLanguage();
  return (
    <button type="submit" className="primary" aria-disabled={isBusy} {...button}>
      {isBusy ? texts.busy : children}
    </button>
  );
}
