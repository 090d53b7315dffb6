import type { ComponentProps, ReactNode } from 'react';

/** Not `disabled` while busy, since that would drop the keyboard's focus. */
export function SubmitButton({
  isBusy,
  children,
  ...button
}: { isBusy: boolean } & ComponentProps<'button'>): ReactNode {
  return (
    <button type="submit" className="primary" aria-disabled={isBusy} {...button}>
      {isBusy ? 'One moment…' : children}
    </button>
  );
}
