<script lang="ts">
  import { app } from '../desk/app.svelte';
  import { Query } from '../desk/query.svelte';
  import { MODELS } from './Fit.svelte';
  import Tool from './Tool.svelte';

  let values = $state({ model: 'svensson' as keyof typeof MODELS });
  const query = new Query('tools.mispricing', () => ({ source: app.source, ...values }));
</script>

<Tool
  about="What fitted curves would cost: every quote and trade on bootstrapped and on fitted curves."
  fields={[{ name: 'model', label: 'Model', options: MODELS }]}
  bind:values
  {query}
/>
