export const wrong = [
  <insight-tree rank={{ top: 1 }} />,
  <insight-tree rnak="1" />,
  <insight-tree oninsight={(event) => event.detail.nothing} />,
];
