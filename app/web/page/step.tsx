import { type ReactNode, useId } from 'react';

interface StepProps {
  readonly number: number;
  readonly title: string;
  /** Stands at the far end of the heading's row. */
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function Step({ number, title, action, children }: StepProps): ReactNode {
  const id = useId();
  return (
    <section className="card step stack" aria-labelledby={id}>
      <header>
        <span className="step-number" aria-hidden>
          {number}
        </span>
        <h2 id={id}>{title}</h2>
        {action}
      </header>
      {children}
    </section>
  );
}
