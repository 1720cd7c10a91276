import { mapviewer } from "./dist/cdn/g1-mapviewer.js";

const url = "datasets/unemployment.tsv";
const attrs = { fillColor: { metric: "rate", scheme: "OrRd" } };

mapviewer({
  id: "drill",
  layers: {
    states: {
      type: "topojson",
      url: "us-atlas/counties-10m.json",
      object: "states",
      // A county's id is its state's id and three more digits.
      link: { url, dataKey: (row) => Math.floor(row.id / 1000), aggregate: "avg" },
      attrs,
    },
  },
  legend: { title: "Unemployment", format: ".0%" },
  drilldown: {
    rootLayer: "states",
    levels: [
      {
        layerName: "counties",
        layerOptions: (state) => ({
          type: "topojson",
          url: "us-atlas/counties-10m.json",
          object: "counties",
          options: { filter: (county) => county.id.startsWith(state.id) },
          link: { url, dataKey: "id", mismatch: false },
          attrs,
        }),
      },
    ],
  },
});
