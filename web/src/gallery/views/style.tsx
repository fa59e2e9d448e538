// Style candidates side by side, newest round first, and the tokens in use.

import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { Fit, Still } from "../frame";
import { Header, Section } from "../parts";
import { About, Act, Ask } from "../steering";
import type { ShownRole } from "../data";
import { isLive, useData, useStore } from "../store";
import { ModeSwitch } from "./pages";

function Values({ roles }: { roles: ShownRole[] }): ReactNode {
  const isDark = useStore((state) => state.mode === "dark");
  const colors = roles.filter(({ name }) => name.startsWith("color."));
  const groups = Map.groupBy(roles.filter((role) => !colors.includes(role)), ({ name }) => name.split(".")[0] ?? "");
  return (
    <>
      <ul className="swatches">
        {colors.map(({ name, value, dark, origin }) => {
          const shown = (isDark ? dark : null) ?? value;
          return (
            <li key={name}>
              <i style={{ backgroundColor: shown }} />
              <span>{name.slice("color.".length)}<code>{shown}</code>{origin && <small>{origin}</small>}</span>
            </li>
          );
        })}
      </ul>
      <dl className="facts">
        {[...groups].map(([group, members]) => (
          <div key={group}>
            <dt>{group}</dt>
            <dd className="values">
              {members.map(({ name, value, origin }) => <span key={name}>{name.slice(group.length + 1)} <code>{value}</code> {origin && <small>{origin}</small>}</span>)}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function Tokens(): ReactNode {
  const { roles } = useData().project;
  const others = roles.filter((role) => !role.is_role);
  return (
    <Section id="style-tokens" title="Tokens in use" aside={<ModeSwitch />}>
      <About path="tokens.json" />
      <Values roles={roles.filter((role) => role.is_role)} />
      {others.length > 0 && (
        <details>
          <summary>{others.length} more of your tokens, which pages may use by name</summary>
          <Values roles={others} />
        </details>
      )}
    </Section>
  );
}

export function Style(): ReactNode {
  const { project, summary } = useData();
  const hasOwn = project.follows === "project.toml" || project.frames.length > 0;
  const inUse = project.follows ?? project.choice.pick;
  return (
    <>
      <Header title="Style" lead={project.follows?.startsWith("figma/") ? "The frames' styles, variables and values, as tokens." : hasOwn ? "Your own tokens, matched to the roles that components use." : "Every candidate fills the same roles, so choosing another rewrites no component."} />
      {!hasOwn && project.choice.rounds.toReversed().map((round) => (
        <Section key={round.id} title={`Round ${round.id}`} aside={round.hint && <span className="quiet">“{round.hint}”</span>}>
          <ul className="candidates">
            {project.candidates[`style/${round.id}/candidates.json`]?.candidates.map(({ id, name, rationale }) => {
              const [style, preview] = [`${round.id}/${id}`, `style/${round.id}/${id}.html`];
              return (
                <li key={id} className={style === inUse ? "chosen" : undefined}>
                  <Fit width={640} height={600}>
                    {summary.nodes[`previews/${round.id}`]?.outputs.includes(preview) && <Still key={rationale} source={preview} title={`A preview of ${name}, round ${round.id}`} />}
                  </Fit>
                  <div className="about-line">
                    <h3>{name}</h3>
                    {style === inUse && <span className="in-use"><Check aria-hidden />{project.follows ? "In use" : "Picked"}</span>}
                    {isLive && (style !== inUse || project.follows) && <span className="actions"><Act request={{ action: "pick", project: summary.project, style }}>Pick<span className="unseen"> {name}</span></Act></span>}
                  </div>
                  <p className="quiet">{rationale}</p>
                  {!isLive && <code>design pick {summary.project} {style}</code>}
                </li>
              );
            })}
          </ul>
          <About path={`style/${round.id}/candidates.json`} />
        </Section>
      ))}
      {!hasOwn && (
        <Ask label="Ask for another round" placeholder="Warmer, and more bookish" submit="Restyle" command={`design restyle ${summary.project} "…"`} request={(hint) => ({ action: "restyle", project: summary.project, hint })} />
      )}
      {project.roles.length > 0 ? <Tokens /> : <About path="tokens.json" />}
    </>
  );
}
