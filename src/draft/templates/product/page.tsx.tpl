[% set shows_record = has_record and live and live.save %]
[% set open = ("<AppShell current=" ~ (id | js) ~ ">") if has_shell else "<main>" %]
[% set close = "</AppShell>" if has_shell else "</main>" %]
// A draft, made by rule from the brief's own words.

[% if has_arrow %]
import { ArrowRight } from "lucide-react";
[% endif %]
[% if has_shell %]
import AppShell from "@/components/app-shell";
[% endif %]
[% if shows_record %]
import { NotFound, RecordView } from "@/components/ui/record";
[% endif %]
[% if live and live.save %]
import { [[ live.save[1] ]] as save } from "@/data/actions/[[ live.save[0] ]]";
[% endif %]
[% if has_record or list or "href(" in jsx %]
import { href[[ ", useParams" if has_record ]] } from "@/routes";
[% endif %]
[% if live %]
import { useAll } from "@/store";
[% endif %]
[% for line in imports %]
[[ line ]]
[% endfor %]

[% for each in lists %]
const [[ each.name ]]: { title: string; detail: string }[] = [
[% for item in each["items"] %]
  { title: [[ item.title | js ]], detail: [[ item.detail | js ]] },
[% endfor %]
];

[% endfor %]
[% if "hrefOf" in jsx %]
const hrefOf = [[ "({ id = \"\" }: { id?: string }) => href(" ~ (list | js) ~ ", { id })" if list else "undefined" ]];

[% endif %]
export default function Page({ empty = false }: { empty?: boolean }) {
[% if live %]
  const records = useAll([[ live.entity | js ]]);
[% endif %]
[% if has_record %]
  const { id } = useParams([[ id | js ]]);
  if (id !== undefined) {
[% if shows_record %]
    const record = records.find((each) => each.id === id);
    const list = { name: [[ name | js ]], href: href([[ id | js ]]) };
    return (
      [[ open ]]
        {record ? <RecordView record={record} list={list} onChange={(fields) => save({ id, ...fields })} /> : <NotFound list={list} />}
      [[ close ]]
    );
[% else %]
    return (
      [[ open ]]
        <h1 className="p-12 font-display text-3xl font-semibold wrap-anywhere">{[[ name | js ]]}: {id}</h1>
      [[ close ]]
    );
[% endif %]
  }
[% endif %]
  return (
    [[ open ]]
[[ jsx ]]    [[ close ]]
  );
}

export const States = {
[% for state in states %]
  [[ state.id | js ]]: () => <Page empty />,
[% endfor %]
};
