[% set links = links or [] %]
[% set tag = "h1" if is_title else "h2" %]
[% if is_pitch and is_title %]
<h1 className="pt-4 font-display text-4xl font-semibold tracking-tight text-balance wrap-anywhere lg:pt-0 lg:text-6xl">{[[ element.label | js ]]}</h1>
[% for line in element.content if line != element.label %]
<p className="mt-5 max-w-xl text-lg text-pretty wrap-anywhere text-muted-foreground lg:text-xl">{[[ line | js ]]}</p>
[% endfor %]
[% for link in links if not (link.params or []) | selectattr("required") | list %]
<a href=[[ "{href(" ~ (link.id | js) ~ ")}" if is_product else '"#/' ~ link.id ~ '"' ]] className="mt-8 flex w-fit items-center gap-2 rounded-md bg-primary px-5 py-3 font-medium wrap-anywhere text-primary-foreground shadow-sm transition hover:shadow-md">
  {[[ link.name | js ]]} <ArrowRight aria-hidden className="size-4 shrink-0" />
</a>
[% endfor %]
[% else %]
<header className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3">
  <div className="min-w-0 flex-1 basis-72">
    <[[ tag ]] className="font-display [[ 'text-3xl lg:text-4xl' if is_title else 'text-xl' ]] font-semibold tracking-tight wrap-anywhere">{[[ element.label | js ]]}</[[ tag ]]>
[% for line in element.content %]
    <p className="mt-2 max-w-2xl text-pretty wrap-anywhere text-muted-foreground">{[[ line | js ]]}</p>
[% endfor %]
  </div>
[% for link in links if is_title and not (link.params or []) | selectattr("required") | list %]
  <a href=[[ "{href(" ~ (link.id | js) ~ ")}" if is_product else '"#/' ~ link.id ~ '"' ]] className="flex items-center gap-1.5 py-1 text-sm font-medium wrap-anywhere hover:underline lg:mt-2">
    {[[ link.name | js ]]} <ArrowRight aria-hidden className="size-4 shrink-0 text-primary" />
  </a>
[% endfor %]
</header>
[% endif %]
