import { useId, useState } from "react";
import { Minus, Plus } from "lucide-react";
import CodeListing from "@/components/code-listing";
import { currentPreferences } from "@/data/preferences";

/** Draws its own h2 ("Code size"), helper text, stepper and captioned preview. Bare, for `bg-background`: no surface or outer padding. */
export interface Props {
  /** In pixels, 12 to 20. */
  size: number;
  /** The code for the preview, joined by newlines. */
  sample: string;
  /** Only ever called with a size from 12 to 20. */
  onChange: (size: number) => void;
}

const MIN = 12;
const MAX = 20;

function StepButton({ larger, atLimit, onStep }: { larger: boolean; atLimit: boolean; onStep: () => void }) {
  const Icon = larger ? Plus : Minus;
  // aria-disabled keeps keyboard focus on the button when it reaches its limit.
  return (
    <button
      type="button"
      aria-disabled={atLimit}
      onClick={() => {
        if (!atLimit) onStep();
      }}
      className={`inline-flex h-11 w-24 shrink-0 items-center justify-center gap-1.5 rounded-sm border px-3 text-sm font-medium ring-ring focus-visible:ring-2 md:h-8 ${
        atLimit
          ? "cursor-not-allowed border-border text-muted-foreground"
          : "border-input bg-secondary text-secondary-foreground hover:border-muted-foreground"
      }`}
    >
      <Icon aria-hidden className="size-3.5 shrink-0" />
      {larger ? "Larger" : "Smaller"}
    </button>
  );
}

export default function CodeSizeSetting({ size, sample, onChange }: Props) {
  const id = useId();
  return (
    <section aria-labelledby={`${id}-title`} className="w-full min-w-0 font-body text-sm text-foreground">
      <div className="flex flex-col gap-3 md:flex-row md:items-center md:justify-between md:gap-6">
        <div className="min-w-0">
          <h2 id={`${id}-title`} className="font-display text-sm font-semibold uppercase tracking-widest">
            Code size
          </h2>
          <p className="mt-1 text-xs text-muted-foreground">Applies wherever code is shown.</p>
        </div>

        <div
          role="group"
          aria-labelledby={`${id}-title`}
          className="flex shrink-0 items-center justify-between gap-2 md:gap-4"
        >
          <StepButton larger={false} atLimit={size <= MIN} onStep={() => onChange(Math.max(MIN, size - 1))} />
          <p className="flex flex-col items-center whitespace-nowrap md:flex-row md:items-baseline md:gap-2.5">
            <span role="status" className="flex items-baseline gap-1">
              <span className="font-mono text-2xl font-medium tabular-nums">{size}</span>{" "}
              <span className="font-mono text-xs text-muted-foreground">px</span>
            </span>
            <span className="text-xs text-muted-foreground">
              from {MIN} to {MAX}
            </span>
          </p>
          <StepButton larger atLimit={size >= MAX} onStep={() => onChange(Math.min(MAX, size + 1))} />
        </div>
      </div>

      <div className="mt-4 min-w-0">
        <CodeListing
          label="Preview of the code size"
          variant="snippet"
          surface="background"
          code={sample}
          fontSize={size}
          caption="Preview"
        />
      </div>
    </section>
  );
}

export function Preview() {
  const [size, setSize] = useState(currentPreferences.codeSize);
  return (
    <div className="w-full max-w-222 bg-background p-4 lg:p-6">
      <CodeSizeSetting size={size} sample={currentPreferences.codeSample} onChange={setSize} />
    </div>
  );
}
