<script lang="ts">
  import QueryResult from '../components/QueryResult.svelte';
  import { Query } from '../desk/query.svelte';
  import { scope } from './scope.svelte';

  const exposure = new Query('risk.exposure', () => scope.request);
</script>

<QueryResult query={exposure} source={scope.request.source} />
