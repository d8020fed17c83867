<script lang="ts" module>
  let values = $state({ curve: '' });
</script>

<script lang="ts">
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';
  import { keepAmong, MarketNames } from '../market/market-names.svelte';
  import Tool from './Tool.svelte';

  const names = new MarketNames();
  keepAmong(
    () => values,
    'curve',
    () => names.curves,
  );
  const query = new Query('tools.interpolations', () =>
    names.curves.includes(values.curve) ? { source: app.source, ...values } : undefined,
  );
</script>

<Tool
  about="Every interpolation reprices the same quotes; they differ between the nodes. This book uses {app.book?.settings
    .valuation.interpolation}."
  fields={[{ name: 'curve', label: 'Curve', options: names.curves }]}
  bind:values
  {query}
  hint="This market has no curve."
>
  <button type="button" onclick={() => app.go('settings', 'valuation')}>Change the curve settings</button>
</Tool>
