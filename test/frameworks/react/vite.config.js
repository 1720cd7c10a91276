export default {
  base: "./",
  esbuild: { jsx: "automatic" },
  // StrictMode does its double rendering only in React's development build.
  define: { "process.env.NODE_ENV": '"development"' },
};
