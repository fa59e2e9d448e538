// A draft, made by rule.

import type { ComponentProps } from "react";

export interface ButtonProps extends ComponentProps<"button"> {
  quiet?: boolean;
}

export function Button({ quiet = false, className = "", ...rest }: ButtonProps) {
  const look = quiet ? "border bg-card text-card-foreground hover:bg-muted" : "bg-primary text-primary-foreground shadow-sm hover:shadow-md";
  return <button type="button" className={`inline-flex min-h-9 items-center justify-center gap-1.5 rounded-md px-4 py-2 text-sm font-medium wrap-anywhere transition disabled:opacity-50 ${look} ${className}`} {...rest} />;
}

export function Preview() {
  return (
    <div className="flex gap-3">
      <Button>Save</Button>
      <Button quiet>Cancel</Button>
    </div>
  );
}
