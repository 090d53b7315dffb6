import type { ReactNode } from 'react';

export function Alert({ children }: { children: string | undefined }): ReactNode {
  if (!children) return null;
  return (
    <p role="alert" className="alert">
      {children}
    </p>
  );
}
