// A draft, made by rule from the brief's own words.

[% if imports %]
[[ imports ]]

[% endif %]
export interface Item {
  title: string;
  detail: string;
  status?: string;
  updated?: string;
  amount?: number;
}

export interface Props {
  title: string;
  items: Item[];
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
