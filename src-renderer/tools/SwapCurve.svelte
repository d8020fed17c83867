<script lang="ts">
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';
  import { keepAmong, MarketNames } from '../market/market-names.svelte';
  import Tool from './Tool.svelte';
  import UseFit from './UseFit.svelte';

  let values = $state({ pair: '' });
  const names = new MarketNames();
  keepAmong(
    () => values,
    'pair',
    () => names.swapPairs,
  );
  const query = new Query('tools.currencySwapCurve', () =>
    names.swapPairs.includes(values.pair) ? { source: app.source, ...values } : undefined,
  );
</script>

<Tool
  about="A Nelson-Siegel zero curve from fixed rates quoted against floating USD, as the lira’s are, on every stored date up to this one."
  fields={[{ name: 'pair', label: 'Pair', options: names.swapPairs }]}
  bind:values
  {query}
  hint="This market has no currency swap quotes. Add some as a pair with the instrument “swap”, such as USDTRY, swap, 2Y, 33.5."
>
  {#if query.value}<UseFit curve={values.pair} model="nelson-siegel" />{/if}
</Tool>
