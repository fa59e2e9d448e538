// A draft, made by rule from the brief's own words.

[% if imports %]
[[ imports ]]

[% endif %]
export interface Item {
[% if has_kit %]
  id?: string;
[% endif %]
  title: string;
  detail: string;
  status?: string;
  updated?: string;
  amount?: number;
}

export interface Props {
  title: string;
  items: Item[];
[% if "latest" in body %]
  /** The entry that was saved last. */
  latest?: Item;
[% endif %]
[% if "hrefOf" in body %]
  hrefOf?: (item: Item) => string | undefined;
[% endif %]
[% if "onSave" in body %]
  /** With no `id`, the entry is a new one. */
  onSave?: (fields: { id?: string; title?: string; detail?: string; status?: "Active" | "Planned"; updated?: string; amount?: number }) => void;
[% endif %]
}

[[ body ]]
export function Preview() {
  const items: Item[] = [
[% for item in items %]
    { title: [[ item.title | js ]], detail: [[ item.detail | js ]], amount: [[ 40 + loop.index * 37 ]] },
[% endfor %]
  ];
  return (
    <div className="max-w-4xl">
      <[[ name ]] title={[[ title | js ]]} items={items} />
    </div>
  );
}
