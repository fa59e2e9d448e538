---
name: [[ name | js ]]
description: [[ brief.one_liner | js ]]
colors:
[% for role, value in colors %]
  [[ role ]]: "[[ value ]]"
[% endfor %]
typography:
[% for style in styles %]
  text-[[ style.name ]]:
    fontFamily: [[ style.family | js ]]
    fontSize: [[ style.size | js ]]
[% if style.leading %]
    lineHeight: [[ style.leading ]]
[% endif %]
[% endfor %]
rounded:
[% for step, value in radii %]
  [[ step ]]: [[ value | js ]]
[% endfor %]
spacing:
[% for step, times in [("unit", 1), ("sm", 2), ("md", 4), ("lg", 6), ("xl", 10)] %]
  [[ step ]]: [[ (unit * times) | string | replace(".0", "") if (unit * times) % 1 == 0 else unit * times ]]px
[% endfor %]
components:
[% for name, fill in [("button-primary", "primary"), ("button-secondary", "secondary"), ("card", "card")] %]
  [[ name ]]:
    backgroundColor: "{colors.[[ fill ]]}"
    textColor: "{colors.[[ fill ]]-foreground}"
    rounded: "{rounded.[[ 'lg' if name == 'card' else 'md' ]]}"
[% endfor %]
---

## Overview

[[ brief.one_liner ]] [[ brief.register ]]

[[ concept.metaphor ]]

## Colors

Each `x-foreground` is the text colour for the fill `x`, and `foreground` is for `background`. `primary` marks the main action and the current place. `art-1` to `art-5` are for pictures and charts.
[% if dark %]

[% for role, value in dark %]
- `colors.[[ role ]]` in dark mode: `[[ value ]]`
[% endfor %]
[% endif %]

## Typography

[% for role, value in fonts %]
- `font.[[ role ]]`: `[[ value ]]`
[% endfor %]

## Layout

Every gap and padding is a multiple of the spacing unit.

## Elevation & Depth

[% for step, value in shadows %]
- `shadow.[[ step ]]`: `[[ value ]]`
[% endfor %]

## Shapes

[[ concept.medium ]]

## Components

[[ concept.state_model ]]

Their motion:

[% for role, value in motion %]
- `[[ role ]]`: `[[ value ]]`
[% endfor %]

## Do's and Don'ts

[[ concept.direction ]]
