<script lang="ts">
  import NeedsMarket from '../components/NeedsMarket.svelte';
  import ScreenTabs from '../components/ScreenTabs.svelte';
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';
  import RunPicker from '../valuations/RunPicker.svelte';
  import Change from './Change.svelte';
  import Exposure from './Exposure.svelte';
  import Ladder from './Ladder.svelte';
  import Payments from './Payments.svelte';
  import { scope } from './scope.svelte';
  import ValueAtRisk from './ValueAtRisk.svelte';
  import WhatIf from './WhatIf.svelte';

  /** Past this many, a name is typed and not picked. */
  const MOST_CHOICES = 500;
  const trades = new Query('trades.list', () => (scope.kind ? {} : undefined));
  const names = $derived(
    [...new Set(trades.value?.tables[0].rows.map((row) => String(row[scope.kind] || '(none)')))].sort(),
  );

  $effect(() => {
    if (scope.kind && names.length > 0 && !scope.name) scope.name = names[0];
  });
</script>

<NeedsMarket>
  <ScreenTabs
    pages={{
      ladder: ['Sensitivities', Ladder],
      whatIf: ['What if', WhatIf],
      change: ['Change in value', Change],
      valueAtRisk: ['Value at risk', ValueAtRisk],
      payments: ['Payments', Payments],
      exposure: ['Exposure', Exposure],
    }}
  >
    <div class="row">
      <RunPicker compares={app.tabs.risk === 'change'} />
      <label>
        For
        <select bind:value={scope.kind} onchange={() => (scope.name = '')}>
          <option value="">the whole book</option>
          <option value="counterparty">a counterparty</option>
          <option value="book">a book</option>
          <option value="trade">one trade</option>
        </select>
      </label>
      {#if scope.kind && names.length > MOST_CHOICES}
        <input
          aria-label="Which {scope.kind}"
          value={scope.name}
          onchange={(event) => (scope.name = event.currentTarget.value)}
        />
      {:else if scope.kind}
        <select aria-label="Which {scope.kind}" bind:value={scope.name}>
          {#each names as name (name)}<option>{name}</option>{/each}
        </select>
      {/if}
    </div>
  </ScreenTabs>
</NeedsMarket>
