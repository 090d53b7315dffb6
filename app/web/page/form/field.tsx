import { type ComponentProps, type ReactNode, useId } from 'react';

interface Labelled {
  readonly label: string;
  readonly hint?: string;
  readonly error: string | undefined;
}

type Wiring = Pick<ComponentProps<'input'>, 'id' | 'required' | 'aria-invalid' | 'aria-describedby'>;

/** Always in the page, because screen readers announce only the changes of a live region that they know. */
export function FieldError({ id, error }: { id: string; error: string | undefined }): ReactNode {
  return (
    <p id={id} className="error" aria-live="polite">
      {error}
    </p>
  );
}

function Frame({ label, hint, error, children }: Labelled & { children: (wiring: Wiring) => ReactNode }): ReactNode {
  const id = useId();
  const [errorId, hintId] = [`${id}error`, `${id}hint`];
  const describedBy = hint ? `${errorId} ${hintId}` : errorId;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, required: true, 'aria-invalid': error !== undefined, 'aria-describedby': describedBy })}
      <FieldError id={errorId} error={error} />
      {hint && (
        <p id={hintId} className="hint muted" hidden={error !== undefined}>
          {hint}
        </p>
      )}
    </div>
  );
}

export function Field({ label, hint, error, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  return <Frame {...{ label, hint, error }}>{(wiring) => <input {...wiring} {...input} />}</Frame>;
}

export function SelectField({ label, hint, error, ...select }: Labelled & ComponentProps<'select'>): ReactNode {
  return <Frame {...{ label, hint, error }}>{(wiring) => <select {...wiring} {...select} />}</Frame>;
}
