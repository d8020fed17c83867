<script lang="ts">
  import QueryResult from '../components/QueryResult.svelte';
  import { Query } from '../desk/query.svelte';

  const trail = new Query('book.audit', () => ({}));
</script>

<QueryResult query={trail} />
