import { useEffect, useState } from "react";
import AppShell from "@/components/app-shell";
import { currentPreferences } from "@/data/preferences";
import type { Editor, Shortcut, ShortcutId } from "@/data/preferences";
import AnalysisForm from "./components/analysis-form";
import CodeSizeSetting from "./components/code-size-setting";
import EditorChoice from "./components/editor-choice";
import ShortcutRegister from "./components/shortcut-register";

interface Conflict {
  id: ShortcutId;
  keys: string[];
  otherId: ShortcutId;
}

const sameKeys = (a: string[], b: string[]) => a.join(" ") === b.join(" ");

/** The reviewer has pressed Reject's key while changing Query. */
function sampleConflict(): Conflict | null {
  const other = currentPreferences.shortcuts.find((shortcut) => shortcut.id === "reject");
  return other ? { id: "query", keys: other.keys, otherId: other.id } : null;
}

export default function SettingsPage({ initial }: { initial?: "recording-shortcut" | "shortcut-conflict" }) {
  const [shortcuts, setShortcuts] = useState<Shortcut[]>(currentPreferences.shortcuts);
  const [recordingId, setRecordingId] = useState<ShortcutId | null>(initial === "recording-shortcut" ? "query" : null);
  const [conflict, setConflict] = useState<Conflict | null>(initial === "shortcut-conflict" ? sampleConflict() : null);
  const [savedIds, setSavedIds] = useState<ShortcutId[]>([]);
  const [codeSize, setCodeSize] = useState(currentPreferences.codeSize);
  const [ignoredFolders, setIgnoredFolders] = useState(currentPreferences.ignoredFolders);
  const [callDepth, setCallDepth] = useState(currentPreferences.callDepth);
  const [editor, setEditor] = useState<Editor>(currentPreferences.editor);

  useEffect(() => {
    if (savedIds.length === 0) return;
    const timer = window.setTimeout(() => setSavedIds([]), 2000);
    return () => window.clearTimeout(timer);
  }, [savedIds]);

  function startRecording(id: ShortcutId) {
    setSavedIds([]);
    setConflict(null);
    setRecordingId(id);
  }

  function stopChanging() {
    setConflict(null);
    setRecordingId(null);
  }

  function assignKeys(id: ShortcutId, keys: string[]) {
    const other = shortcuts.find((shortcut) => shortcut.id !== id && sameKeys(shortcut.keys, keys));
    stopChanging();
    if (other) {
      setConflict({ id, keys, otherId: other.id });
      return;
    }
    setShortcuts((all) => all.map((shortcut) => (shortcut.id === id ? { ...shortcut, keys } : shortcut)));
    setSavedIds([id]);
  }

  function resetKeys(id: ShortcutId) {
    const own = shortcuts.find((shortcut) => shortcut.id === id);
    if (own) assignKeys(id, own.defaultKeys);
  }

  function swapKeys() {
    if (!conflict) return;
    const own = shortcuts.find((shortcut) => shortcut.id === conflict.id);
    if (!own) return;
    setShortcuts((all) =>
      all.map((shortcut) => {
        if (shortcut.id === conflict.id) return { ...shortcut, keys: conflict.keys };
        if (shortcut.id === conflict.otherId) return { ...shortcut, keys: own.keys };
        return shortcut;
      }),
    );
    setSavedIds([conflict.id, conflict.otherId]);
    stopChanging();
  }

  return (
    <AppShell current="settings">
      <div
        data-el="root"
        className="min-w-0 flex flex-col mx-auto w-full bg-background font-body text-sm text-foreground lg:min-h-dvh"
      >
        <header
          data-el="heading"
          className="min-w-0 flex flex-col w-full gap-1 p-4 items-start border-b border-border lg:flex-row lg:gap-4 lg:p-0 lg:items-center lg:h-14 lg:shrink-0 lg:px-6"
        >
          <div className="flex min-w-0 flex-col gap-1 lg:flex-row lg:items-baseline lg:gap-4">
            <h1 className="font-display text-2xl font-semibold">Settings</h1>
            <p className="text-sm text-muted-foreground">Changes are saved on this machine as you make them.</p>
          </div>
        </header>

        <div data-el="body" className="min-w-0 flex flex-col w-full grow lg:flex-row lg:max-xl:flex-wrap">
          <div
            data-el="main"
            className="min-w-0 flex flex-col w-full gap-6 p-4 lg:flex-1 lg:w-auto lg:p-6 lg:max-xl:min-w-full"
          >
            <div data-el="shortcuts" className="min-w-0 flex flex-col w-full">
              <ShortcutRegister
                shortcuts={shortcuts}
                recordingId={recordingId}
                conflict={conflict}
                savedIds={savedIds}
                onStartRecording={startRecording}
                onKeys={assignKeys}
                onReset={resetKeys}
                onSwap={swapKeys}
                onCancel={stopChanging}
              />
            </div>
            <div data-el="code-size" className="min-w-0 flex flex-col w-full">
              <CodeSizeSetting size={codeSize} sample={currentPreferences.codeSample} onChange={setCodeSize} />
            </div>
          </div>

          <div
            data-el="side"
            className="min-w-0 flex flex-col w-full border-t border-border lg:flex-none lg:w-[344px] lg:max-xl:min-w-full xl:border-l xl:border-t-0"
          >
            <div data-el="analysis" className="min-w-0 flex flex-col w-full p-4 lg:p-6">
              <AnalysisForm
                ignoredFolders={ignoredFolders}
                callDepth={callDepth}
                onAddFolder={(name) => setIgnoredFolders((all) => [...all, name])}
                onRemoveFolder={(name) => setIgnoredFolders((all) => all.filter((folder) => folder !== name))}
                onCallDepthChange={setCallDepth}
              />
            </div>
            <div data-el="editor" className="min-w-0 flex flex-col w-full p-4 border-t border-border lg:p-6">
              <EditorChoice editor={editor} options={currentPreferences.editorOptions} onChange={setEditor} />
            </div>
          </div>
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "recording-shortcut": () => <SettingsPage initial="recording-shortcut" />,
  "shortcut-conflict": () => <SettingsPage initial="shortcut-conflict" />,
};
