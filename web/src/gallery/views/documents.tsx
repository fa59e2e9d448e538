// The artifacts that are read as prose: the brief, the concept, and the files of a user's own rules.

import type { ReactNode } from "react";
import { Code, Header, NotBuilt, Section, Thumb } from "../parts";
import { About } from "../steering";
import { useData } from "../store";

function Facts({ facts }: { facts: [string, string | string[]][] }): ReactNode {
  return (
    <dl className="facts">
      {facts.filter(([, value]) => value.length > 0).map(([name, value], index) => (
        <div key={index}>
          <dt>{name}</dt>
          <dd>{typeof value === "string" ? value : <ul>{value.map((line, at) => <li key={at}>{line}</li>)}</ul>}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Brief(): ReactNode {
  const { brief, features, flows } = useData().project;
  if (!brief) return <NotBuilt title="Brief" />;
  return (
    <>
      <Header title="Brief" lead={brief.one_liner} />
      <About path="brief/brief.json" />
      <Facts facts={[["Look and feel", brief.register], ["Non-goals", brief.non_goals], ["Constraints", brief.constraints]]} />
      {brief.personas.length > 0 && <Section title="Who it is for"><Facts facts={brief.personas.map(({ name, description }) => [name, description])} /></Section>}
      <Section title="Flows">
        {Object.values(flows).map((flow) => (
          <div key={flow.id} className="flow">
            <h3>{flow.name}</h3>
            <ol>{flow.steps.map((step, index) => <li key={index}>{step.action}</li>)}</ol>
          </div>
        ))}
      </Section>
      <Section title="Features">
        <dl className="facts">
          {[...Map.groupBy(features ?? [], ({ area }) => area)].map(([area, members]) => (
            <div key={area}>
              <dt>{area || "Throughout"}</dt>
              {members.map(({ id, name, description, priority }) => (
                <dd key={id} id={`brief-${id}`}>
                  <b>{name}</b> {priority !== "must" && <span className="tag">{priority}</span>}
                  <p className="quiet">{description}</p>
                </dd>
              ))}
            </div>
          ))}
        </dl>
      </Section>
    </>
  );
}

export function Concept(): ReactNode {
  const { concept, art } = useData().project;
  if (!concept) return <NotBuilt title="Concept" />;
  return (
    <>
      <Header title="Concept" lead={concept.metaphor} />
      <div className="art">{Object.entries(art).map(([name, url]) => <Thumb key={name} url={url} caption={name.replaceAll("-", " ")} />)}</div>
      <About path="concept/concept.json" />
      <Facts facts={[["Medium", concept.medium], ["Imagery", concept.imagery], ["Motion", concept.motion], ["States", concept.state_model], ["Direction for code", concept.direction]]} />
    </>
  );
}

export function Others(): ReactNode {
  return (
    <>
      <Header title="Other files" lead="What your own rules make." />
      {Object.entries(useData().project.others).map(([path, text]) => (
        <Section key={path} title={path}><Code text={text} label={path} /><About path={path} /></Section>
      ))}
    </>
  );
}
