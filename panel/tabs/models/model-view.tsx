import type { ComponentChildren, JSX } from 'preact';
import type {
  Attribute,
  Lookup,
  LookupStep,
  ModelDetails,
  Relationship,
} from '../../../extension/protocol/models.ts';
import type { DataViewProps } from '../data/model-split.tsx';
import { useDataTabState } from '../data/tab-state.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { Banner, Notice } from '../../ui/notice.tsx';
import { useFeed } from '../../ui/use-feed.ts';
import { ValueView } from '../../ui/value-view.tsx';
import './models.css';

function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

/** A column is left out if no row has anything in it. */
function Table({ headers, rows }: { headers: string[]; rows: ComponentChildren[][] }): JSX.Element {
  if (rows.length === 0) return <p class="muted">None.</p>;
  const columns = [...headers.keys()].filter((column) => rows.some((cells) => cells[column]));
  return (
    <table>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column}>{headers[column]}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {columns.map((column) => (
              <td key={column}>{cells[column]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function RelatedModel({ model, missing }: Relationship): JSX.Element {
  const tabState = useDataTabState();
  if (model === undefined) return <span class="muted">inferred from its name</span>;
  if (!missing) return <Link onClick={() => tabState.openModel(model, 'Model')}>{model}</Link>;
  return (
    <>
      {model} <Badge tone="red">no such model</Badge>
    </>
  );
}

function Transform({ kind, transform, model }: Attribute): JSX.Element {
  const tabState = useDataTabState();
  return (
    <>
      {kind && <span class="muted">{kind} </span>}
      {model ? (
        <Link onClick={() => tabState.openModel(model, 'Model')}>{model}</Link>
      ) : (
        <code class="clipped">{transform}</code>
      )}
    </>
  );
}

const outcomeLabels = {
  used: 'in use',
  missing: 'not defined',
  unused: 'not reached',
  unknown: 'not known yet',
};

function Step({ name, value, outcome, reason, spelling }: LookupStep): JSX.Element {
  return (
    <li class={outcome === 'used' ? undefined : 'muted'}>
      <code>{value ? <ValueView value={value}>{name}</ValueView> : name}</code>{' '}
      <Badge tone={outcome === 'used' ? 'green' : 'grey'}>{outcomeLabels[outcome]}</Badge>{' '}
      <span class="muted">{spelling ? `${reason}, as ${spelling}` : reason}</span>
    </li>
  );
}

function LookupSection({ title, lookup }: { title: string; lookup: Lookup }): JSX.Element {
  const { steps, settings, note } = lookup;
  return (
    <Section title={title}>
      {steps.length > 0 && (
        <ol>
          {steps.map((step) => (
            <Step key={step.name} {...step} />
          ))}
        </ol>
      )}
      {settings.map(({ name, value }) => (
        <p key={name}>
          <code class="field-name">{name}</code>{' '}
          {value && value.type !== 'undefined' ? (
            <ValueView value={value} />
          ) : (
            <span class="muted">{value ? 'not set' : 'set by code that has not run'}</span>
          )}
        </p>
      ))}
      {note && <p class="muted">{note}</p>}
    </Section>
  );
}

function Details({ model }: { model: ModelDetails }): JSX.Element {
  const { type, from, definition, spelling, adapter, serializer, handlers } = model;
  const fieldName = (name: string): JSX.Element => <code class="field-name">{name}</code>;
  const sourceLabel = from === 'schema' ? 'schema' : spelling;
  return (
    <div class="model-details" role="region" aria-label={`Model ${type}`} tabIndex={0}>
      <header>
        <h2>{type}</h2>{' '}
        {definition ? (
          <ValueView value={definition}>{sourceLabel}</ValueView>
        ) : (
          <span class="muted">{sourceLabel}</span>
        )}
        {from === 'records' && (
          <span class="muted">No class or schema was found, so the fields were read from its records.</span>
        )}
      </header>
      <div>
        <Section title="Attributes">
          <Table
            headers={['Name', 'Transform', 'Default']}
            rows={model.attributes.map((each) => [
              fieldName(each.name),
              <Transform key="transform" {...each} />,
              each.default && <ValueView value={each.default} />,
            ])}
          />
        </Section>
        <Section title="Relationships">
          <Table
            headers={['Name', 'Kind', 'Model', 'Inverse']}
            rows={model.relationships.map((each) => [
              fieldName(each.name),
              [each.kind, ...each.options].join(', '),
              <RelatedModel key="model" {...each} />,
              each.inverse ?? <span class="muted">none</span>,
            ])}
          />
        </Section>
      </div>
      <div>
        {adapter && <LookupSection title="Adapter" lookup={adapter} />}
        {serializer && <LookupSection title="Serializer" lookup={serializer} />}
        {handlers && (
          <Section title="Request handlers">
            <ol>
              {handlers.map(({ name, value }, index) => (
                <li key={index}>
                  <code>
                    <ValueView value={value}>{name}</ValueView>
                  </code>
                </li>
              ))}
            </ol>
          </Section>
        )}
      </div>
    </div>
  );
}

export function ModelView({ store, type }: DataViewProps): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const { answer, error } = useFeed('models.details', type === undefined ? undefined : { store, type });
  if (error) return <Notice kind="error">{error}</Notice>;
  if (!answer) return <Notice>Loading…</Notice>;
  return (
    <>
      {answer.unloaded && (
        <Banner>
          The app has not loaded all of these classes. They were read from source, which misses what mixins
          add. <Link onClick={() => showFailure(app.call('models.load', { store, type }))}>Load classes</Link>
        </Banner>
      )}
      <Details key={answer.type} model={answer} />
    </>
  );
}
