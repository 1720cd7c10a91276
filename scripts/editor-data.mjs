// Completion for HTML in VS Code, from the manifest. JetBrains editors read the manifest itself.

export function editorData(elements) {
  const tags = elements.map(({ tagName, description, members }) => ({
    name: tagName,
    description,
    attributes: members
      .filter(({ attribute }) => attribute)
      .map(({ attribute, description, default: initial }) => ({
        name: attribute,
        description,
        // "v" marks an attribute that takes no value.
        valueSet: initial === "false" ? "v" : undefined,
      })),
  }));
  return { "types/vscode.html-custom-data.json": JSON.stringify({ version: 1.1, tags }) };
}
