// A draft, made by rule from the brief's own words.

[% if has_arrow %]
import { ArrowRight } from "lucide-react";
[% endif %]
[% if has_shell %]
import AppShell from "@/components/app-shell";
[% endif %]
[% if data and lists %]
import { records } from [[ data | js ]];
[% endif %]
[% for line in imports %]
[[ line ]]
[% endfor %]

[% if lists %]
interface Line {
  title: string;
  detail: string;
}

[% if data %]
const sampled = (lines: Line[]) => lines.map((line, index) => ({ ...records[index % records.length], ...line }));
[% else %]
const sampled = (lines: Line[]) => lines;
[% endif %]

[% endif %]
[% for list in lists %]
const [[ list.name ]] = sampled([
[% for item in list["items"] %]
  { title: [[ item.title | js ]], detail: [[ item.detail | js ]] },
[% endfor %]
]);

[% endfor %]
export default function Page({ empty = false }: { empty?: boolean }) {
  return (
    [[ ("<AppShell current=" ~ (id | js) ~ ">") if has_shell else "<main>" ]]
[[ jsx ]]    [[ "</AppShell>" if has_shell else "</main>" ]]
  );
}

export const States = {
[% for state in states %]
  [[ state.id | js ]]: () => <Page empty />,
[% endfor %]
};
