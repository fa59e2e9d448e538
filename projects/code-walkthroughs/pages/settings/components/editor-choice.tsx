import { useId, useState } from "react";
import { Check } from "lucide-react";
import { currentPreferences } from "@/data/preferences";
import type { Editor } from "@/data/preferences";

/** Draws its own h2 ("Editor") and helper text. Bare: no surface or outer padding. */
export interface Props {
  /** The chosen editor. */
  editor: Editor;
  options: Editor[];
  onChange: (editor: Editor) => void;
}

export default function EditorChoice({ editor, options, onChange }: Props) {
  const id = useId();
  return (
    <section aria-labelledby={`${id}-title`} className="w-full min-w-0 font-body text-sm text-foreground">
      <h2 id={`${id}-title`} className="font-display text-sm font-semibold uppercase tracking-widest">
        Editor
      </h2>
      <p id={`${id}-help`} className="mt-1 text-xs text-muted-foreground">
        Code Walkthroughs itself never edits code.
      </p>

      <fieldset aria-describedby={`${id}-help`} className="mt-4 min-w-0">
        <legend className="text-sm font-medium">Open files in</legend>
        {options.length === 0 ? (
          <p className="mt-2 border-y border-border py-3 text-muted-foreground">No editors to choose from.</p>
        ) : (
          <div className="mt-2 divide-y divide-border border-y border-border">
            {options.map((option) => {
              const chosen = option === editor;
              return (
                <div key={option}>
                  <label
                    className={`relative -mx-2 flex min-h-11 cursor-pointer items-center justify-between gap-3 rounded-sm pl-2 pr-5 lg:min-h-8 ${
                      chosen
                        ? "font-medium text-foreground"
                        : "text-muted-foreground hover:bg-muted hover:text-foreground"
                    }`}
                  >
                    <input
                      type="radio"
                      name={`${id}-editor`}
                      value={option}
                      checked={chosen}
                      onChange={() => onChange(option)}
                      className="absolute inset-0 size-full cursor-pointer appearance-none rounded-sm ring-ring focus-visible:ring-2"
                    />
                    <span className="min-w-0 break-words py-1">{option}</span>
                    {chosen && <Check aria-hidden strokeWidth={2} className="size-4 shrink-0 text-primary" />}
                  </label>
                </div>
              );
            })}
          </div>
        )}
      </fieldset>
    </section>
  );
}

export function Preview() {
  const [editor, setEditor] = useState<Editor>(currentPreferences.editor);
  return (
    <div className="w-full max-w-98 bg-background p-4 lg:max-w-86 lg:p-6">
      <EditorChoice editor={editor} options={currentPreferences.editorOptions} onChange={setEditor} />
    </div>
  );
}
