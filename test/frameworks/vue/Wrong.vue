<template>
  <insight-tree :rank="{ top: 1 }" />
  <insight-tree rnak="1" />
  <insight-tree @insight="console.log($event.detail.nothing)" />
</template>
