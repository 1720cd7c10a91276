import vue from "@vitejs/plugin-vue";

const isCustomElement = (tag) => /^(g1-.+|insight-tree|radar-plot)$/.test(tag);

export default {
  base: "./",
  plugins: [vue({ template: { compilerOptions: { isCustomElement } } })],
};
