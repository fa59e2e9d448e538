import { test } from "./user";

test([[ name | js ]], async ({ user }) => {
[% for step in steps %]
[% set control = "{ role: " ~ ((step.role or "") | js) ~ ", name: " ~ ((step.name or "") | js) ~ ((", near: " ~ (step.near | js)) if step.near else "") ~ " }" %]
[% set value = (step.value or "") | js %]
  [[ ("if (test.info().project.name === " ~ (step.only | js) ~ ") ") if step.only ]]await test.step([[ (step.say or step["do"]) | js ]], async () => {
[% if step["do"] == "open" %]
    await user.open([[ (step.screen or "") | js ]][[ (", " ~ value) if step.value ]]);
[% elif step["do"] == "click" %]
    await user.click([[ control ]]);
[% elif step["do"] == "press" %]
    await user.press([[ value ]][[ (", " ~ control) if step.role ]]);
[% elif step["do"] in ["fill", "select"] %]
    await user.[[ step["do"] ]]([[ control ]], [[ value ]]);
[% else %]
    await user.[[ step["do"] ]]();
[% endif %]
    await user.isOn([[ (step.screen | js) if step.screen ]]);
[% for phrase in step.see or [] %]
    await user.sees([[ phrase | js ]]);
[% endfor %]
[% for phrase in step.absent or [] %]
    await user.doesNotSee([[ phrase | js ]]);
[% endfor %]
  });
[% endfor %]
});
