<script lang="ts"></script>

<insight-tree rank={{ top: 1 }}></insight-tree>
<insight-tree rnak="1"></insight-tree>
<insight-tree oninsight={(event) => event.detail.nothing}></insight-tree>
