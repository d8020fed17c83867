<script lang="ts">
  import QueryResult from '../components/QueryResult.svelte';
  import { Query } from '../desk/query.svelte';
  import { scope } from './scope.svelte';

  const ladder = new Query('risk.ladder', () => scope.request);
</script>

<QueryResult query={ladder} />
