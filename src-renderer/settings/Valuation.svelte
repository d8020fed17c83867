<script lang="ts">
  import { INTERPOLATIONS } from '../../src-main/contract';
  import ActionForm from '../components/ActionForm.svelte';
  import type { FieldSpec } from '../components/fields';
  import { app } from '../desk/app.svelte';
  import { ask, type InputOf } from '../desk/client';
  import { draftOf } from './drafts.svelte';

  const valuation = $derived(app.book?.settings.valuation);
  const stored = $derived(app.book?.settings);
  const general = $derived(
    draftOf('reports', { currency: stored?.reportingCurrency ?? 'USD', notice: stored?.notice ?? '' }),
  );
  const NAMES = [
    'interpolation',
    'model',
    'transition',
    'singleCurve',
    'spotFromFixings',
    'meanReversion',
    'volatilityPercent',
  ] as const;
  const curves = $derived(
    draftOf('curves', Object.fromEntries(NAMES.map((name) => [name, String(valuation?.[name] ?? false)]))),
  );

  const generalFields: FieldSpec[] = $derived([
    { name: 'currency', label: 'Usual reporting currency', options: app.book?.currencies },
    { name: 'notice', label: 'Notice', placeholder: 'none', hint: 'Shown above every screen and on every report.' },
  ]);
  const curveFields: FieldSpec[] = [
    { name: 'interpolation', label: 'Interpolation', options: INTERPOLATIONS, half: true },
    {
      name: 'model',
      label: 'Curves',
      options: { bootstrap: 'bootstrapped', 'nelson-siegel': 'Nelson-Siegel fits', svensson: 'Svensson fits' },
      half: true,
    },
    {
      name: 'singleCurve',
      label: 'Term-index swaps are discounted on',
      options: { false: 'the overnight curve', true: 'their own curve (single curve)' },
    },
    {
      name: 'transition',
      label: 'Where quotes overlap, prefer',
      options: { deposits: 'deposits, then FRAs and futures, then swaps', futures: 'FRAs and futures', swaps: 'swaps' },
    },
    {
      name: 'spotFromFixings',
      label: 'The day’s FX fixings serve as spot',
      options: { false: 'in a market with no spot rate at all', true: 'for any spot rate that is missing' },
    },
    { name: 'meanReversion', label: 'Futures: mean reversion', half: true },
    { name: 'volatilityPercent', label: 'Futures: volatility (%)', half: true },
  ];
  const save = (changes: InputOf<'settings.save'>): Promise<string> => ask('settings.save', changes);

  function resetModel(curve: string): void {
    void app.act('Saving', () => save({ curveModels: { [curve]: valuation?.model ?? 'bootstrap' } }));
  }
</script>

<div class="fill scrolls columns">
  <div class="stack">
    <ActionForm
      title="Curve construction"
      fields={curveFields}
      bind:values={curves.values}
      stored={curves.stored}
      button="Save curve settings"
      submit={() =>
        save({
          ...curves.values,
          singleCurve: curves.values.singleCurve === 'true',
          spotFromFixings: curves.values.spotFromFixings === 'true',
        })}
    />
    {#each Object.entries(valuation?.curveModels ?? {}) as [curve, model] (curve)}
      <p class="row panel entry">
        {curve}: <b>{model}</b>
        <button type="button" class="link push" aria-label="Remove {curve}" onclick={() => resetModel(curve)}>
          remove
        </button>
      </p>
    {/each}
    <p class="quiet">These apply to new valuations. A saved run keeps the settings that it was made with.</p>
  </div>
  <ActionForm
    title="Reports"
    fields={generalFields}
    bind:values={general.values}
    stored={general.stored}
    button="Save report settings"
    submit={() => save(general.values)}
  />
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 420px));
    gap: 12px;
    align-items: start;
  }
  .entry {
    padding: 6px 12px;
  }
</style>
