// A draft, made by rule.

export interface FieldProps {
  label: string;
  name: string;
  type?: string;
  /** More than one makes it a text area. */
  rows?: number;
  required?: boolean;
  min?: number;
  defaultValue?: string;
}

const box = "mt-1.5 block w-full rounded-md border border-input bg-card px-3 py-2 font-normal";

export function Field({ label, type = "text", rows = 1, min, ...rest }: FieldProps) {
  return (
    <label className="block text-sm font-medium wrap-anywhere">
      {label}
      {rows > 1 ? <textarea rows={rows} className={box} {...rest} /> : <input type={type} min={min} className={box} {...rest} />}
    </label>
  );
}

export function Preview() {
  return (
    <div className="flex max-w-md flex-col gap-5">
      <Field label="Title" name="title" />
      <Field label="Notes" name="notes" rows={3} />
    </div>
  );
}
