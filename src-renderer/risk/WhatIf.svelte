<script lang="ts" module>
  import type { ScenarioInput } from './shocks';

  let scenario = $state<ScenarioInput>({ name: '', shocks: [], pointsFollow: false });
  /** The book that the scenario was begun for. */
  let begunFor: string | undefined;
</script>

<script lang="ts">
  import Field from '../components/Field.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { selection } from '../valuations/selection.svelte';
  import { scope } from './scope.svelte';
  import { KINDS, labelOf, newShock, targetsOf, type Kind } from './shocks';

  let compared = $state<string[]>([]);
  const saved = $derived(app.book?.settings.scenarios ?? []);
  const market = new Query('market.quotes', () => ({ date: selection.date }));
  const quotes = $derived(market.value?.quotes ?? []);
  const kinds = $derived(
    (Object.keys(KINDS) as Kind[]).filter((kind) => Object.keys(targetsOf(kind, quotes)).length > 0),
  );
  const shown = $derived(compared.filter((name) => saved.some((each) => each.name === name)));
  const offered = new Query('risk.readyScenarios', () => ({ source: scope.request.source }));
  const ready = $derived(offered.value ?? []);
  /** Until something is moved, the ready scenarios stand side by side. */
  const isStill = $derived(scenario.shocks.every((shock) => shock.kind !== 'quote' && Number(shock.size) === 0));
  const result = new Query(
    'risk.whatIf',
    () => {
      if (isStill && !offered.value && !offered.failure) return undefined;
      const scenarios = isStill && ready.length > 0 ? ready : [{ ...scenario, name: 'These moves' }];
      return { ...scope.request, scenarios, saved: shown };
    },
    true,
  );
  const errorOf = (i: number): string | undefined =>
    Object.entries(result.failure?.fields ?? {}).find(([path]) => path.includes(`shocks.${i}.`))?.[1];

  function startOver(): void {
    scenario = { name: '', pointsFollow: false, shocks: kinds.slice(0, 2).map((kind) => newShock(kind, quotes)) };
  }

  $effect(() => {
    if (begunFor === app.status?.path || quotes.length === 0) return;
    begunFor = app.status?.path;
    startOver();
  });
</script>

<div class="split fill" style:--form="310px">
  <div class="panel stack scrolls">
    {#if ready.length > 0}
      <div class="row">
        <h2>Ready scenarios</h2>
        {#if !isStill}<button type="button" class="link push" onclick={startOver}>Compare them all</button>{/if}
      </div>
      <div class="ready">
        {#each ready as each (each.name)}
          <button type="button" onclick={() => (scenario = { ...structuredClone(each), name: '' })}>{each.name}</button>
        {/each}
      </div>
      <h2>Moves</h2>
    {/if}
    {#each scenario.shocks as shock, i (i)}
      {@const { title, unit, reach, step } = KINDS[shock.kind]}
      <fieldset>
        <legend>{title}{unit && ` (${unit})`}</legend>
        <Field
          label="{title}: of what"
          bare
          options={targetsOf(shock.kind, quotes)}
          value={shock.kind === 'quote' ? labelOf(shock) : shock.target}
          oninput={(target) =>
            (scenario.shocks[i] = shock.kind === 'quote' ? newShock('quote', quotes, target) : { ...shock, target })}
        >
          <button type="button" aria-label="Remove: {title}" onclick={() => scenario.shocks.splice(i, 1)}>✕</button>
        </Field>
        {#if shock.kind === 'quote'}
          <Field
            label="New quote"
            bare
            value={String(shock.quote)}
            error={errorOf(i)}
            oninput={(text) => (shock.quote = text)}
          />
        {:else}
          <Field
            label="{title}: by ({unit})"
            bare
            value={String(shock.size)}
            error={errorOf(i)}
            oninput={(text) => (shock.size = text)}
          >
            <input
              type="range"
              aria-label="{title}: slider"
              min={-reach}
              max={reach}
              {step}
              value={Number(shock.size) || 0}
              oninput={(event) => (shock.size = event.currentTarget.value)}
            />
          </Field>
        {/if}
      </fieldset>
    {/each}
    <div class="row adds">
      Add:
      {#each kinds as kind (kind)}<button
          type="button"
          class="link"
          onclick={() => scenario.shocks.push(newShock(kind, quotes))}
        >
          {kind}
        </button>{/each}
    </div>
    <label class="tick">
      <input type="checkbox" bind:checked={scenario.pointsFollow} /> FX points follow rates and basis
    </label>
    <Field
      label="Save these moves as"
      placeholder="a name"
      value={String(scenario.name)}
      oninput={(text) => (scenario.name = text)}
    >
      <button
        type="button"
        disabled={!scenario.name}
        onclick={() => app.act('Saving', () => ask('scenarios.save', scenario))}
      >
        Save
      </button>
    </Field>
    {#if saved.length > 0}<h2>Compare with</h2>{/if}
    {#each saved as each (each.name)}
      <div class="row">
        <label class="tick fill"><input type="checkbox" value={each.name} bind:group={compared} /> {each.name}</label>
        <button
          type="button"
          class="link"
          aria-label="Load {each.name}"
          onclick={() => (scenario = structuredClone(each))}
        >
          load
        </button>
        <button
          type="button"
          class="link"
          aria-label="Remove {each.name}"
          onclick={() => app.act('Removing', () => ask('scenarios.remove', { name: each.name }))}
        >
          remove
        </button>
      </div>
    {/each}
  </div>
  <QueryResult query={result} source={scope.request.source} />
</div>

<style>
  fieldset {
    display: grid;
    gap: 4px;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0 0 3px;
    color: var(--quiet);
    font-size: 12px;
  }
  input[type='range'] {
    flex: 3;
  }
  .tick {
    display: flex;
    align-items: center;
    gap: 6px;
    color: var(--text);
  }
  .ready {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 4px;
  }
  .adds {
    gap: 12px;
  }
</style>
