import { Idiomorph } from "idiomorph";

const CHOICES = "select, input:is([type=checkbox], [type=radio])";
const TYPED = `:is(input, textarea):not(${CHOICES}, [readonly], [type=button], [type=submit], [type=reset])`;

/** What the template last said was chosen in each field. */
const stated = new WeakMap<Node, string>();

const statedIn = (field: Element): string =>
  JSON.stringify([
    field.hasAttribute("checked"),
    [...field.querySelectorAll<HTMLOptionElement>("[selected]")].map(({ value }) => value),
  ]);

/** Notes what is chosen in a field, and gives a function that chooses it again. */
function keepChoice(field: Element): () => void {
  if (field instanceof HTMLInputElement) {
    const { checked } = field;
    return () => (field.checked = checked);
  }
  const { options, selectedOptions } = field as HTMLSelectElement;
  const values = [...selectedOptions].map(({ value }) => value);
  return () => {
    for (const option of options) option.selected = values.includes(option.value);
  };
}

/**
 * Changes an element's content in place to match `content`. The field in focus keeps what was typed
 * in it, and what was chosen in it unless the template has changed its own choice.
 */
export function patch(box: Element, content: DocumentFragment): void {
  const active = (box.getRootNode() as Document | ShadowRoot).activeElement as HTMLElement | null;
  let restore: (() => void) | undefined;
  void Idiomorph.morph(box, [...content.childNodes], {
    morphStyle: "innerHTML",
    callbacks: {
      beforeNodeMorphed(old, next) {
        if (old instanceof Element && old.matches(CHOICES)) {
          const choice = statedIn(next as Element);
          if (old === active && choice === (stated.get(old) ?? statedIn(old)))
            restore = keepChoice(old);
          stated.set(old, choice);
        }
        return old !== active || !active.isContentEditable;
      },
      beforeAttributeUpdated: (name, node) =>
        name !== "value" || node !== active || !active.matches(TYPED),
    },
  });
  restore?.();
}
