// A draft, made by rule.

import { useState, type ReactElement, type ReactNode } from "react";
import { X } from "lucide-react";
import { Dialog as Base } from "radix-ui";
import { Button } from "./button";

export interface DialogProps {
  open: boolean;
  onOpenChange: (open: boolean) => void;
  title: string;
  /** The button that opens it. */
  trigger: ReactElement;
  children: ReactNode;
}

export function Dialog({ open, onOpenChange, title, trigger, children }: DialogProps) {
  return (
    <Base.Root open={open} onOpenChange={onOpenChange}>
      <Base.Trigger asChild>{trigger}</Base.Trigger>
      <Base.Portal>
        <Base.Overlay className="fixed inset-0 grid place-items-center overflow-y-auto bg-foreground/40 p-4">
          <Base.Content aria-describedby={undefined} className="relative w-full max-w-md rounded-lg border bg-card p-6 text-card-foreground shadow-lg">
            <Base.Title className="mb-5 font-display text-xl font-semibold">{title}</Base.Title>
            {children}
            <Base.Close aria-label="Close" className="absolute top-4 right-4 grid size-9 place-items-center rounded-md text-muted-foreground hover:bg-muted">
              <X aria-hidden className="size-4" />
            </Base.Close>
          </Base.Content>
        </Base.Overlay>
      </Base.Portal>
    </Base.Root>
  );
}

export function Preview() {
  const [open, setOpen] = useState(false);
  return (
    <Dialog open={open} onOpenChange={setOpen} title="A dialog" trigger={<Button quiet>Open a dialog</Button>}>
      <p className="text-muted-foreground">It holds the focus, and closes on Escape.</p>
    </Dialog>
  );
}
