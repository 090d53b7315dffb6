import { type ComponentProps, type ReactNode, useId } from 'react';

interface Labelled {
  readonly label: string;
  readonly hint?: string;
  /** Shown only without an error. It does not mark the field as invalid. */
  readonly warning?: string;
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

function Frame({
  label,
  hint,
  warning,
  error,
  children,
}: Labelled & { children: (wiring: Wiring) => ReactNode }): ReactNode {
  const id = useId();
  const [errorId, warningId, hintId] = [`${id}error`, `${id}warning`, `${id}hint`];
  const describedBy = [errorId, warningId, ...(hint ? [hintId] : [])].join(' ');
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, required: true, 'aria-invalid': error !== undefined, 'aria-describedby': describedBy })}
      <FieldError id={errorId} error={error} />
      <p id={warningId} className="warning" aria-live="polite">
        {error === undefined && warning}
      </p>
      {hint && (
        <p id={hintId} className="hint muted" hidden={error !== undefined}>
          {hint}
        </p>
      )}
    </div>
  );
}

export function Field({ label, hint, warning, error, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  return <Frame {...{ label, hint, warning, error }}>{(wiring) => <input {...wiring} {...input} />}</Frame>;
}

export function SelectField({
  label,
  hint,
  warning,
  error,
  ...select
}: Labelled & ComponentProps<'select'>): ReactNode {
  return <Frame {...{ label, hint, warning, error }}>{(wiring) => <select {...wiring} {...select} />}</Frame>;
}
