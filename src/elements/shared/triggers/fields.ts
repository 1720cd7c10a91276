// Form controls as triggers: what they put in the URL, and how they show what is there.
import { type SearchList, toRecord } from "../../../data/url/search.js";

type FormControl = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const BUTTON_TYPES = ["button", "submit", "reset", "image"];

export function isField(element: Element): element is FormControl {
  return (
    element.matches("input, select, textarea") &&
    !BUTTON_TYPES.includes((element as FormControl).type)
  );
}

/** Whether a field changes with every key or step of a drag, and so should wait for a pause. */
export function isContinuous(element: Element): boolean {
  return isField(element) && !element.matches("select, [type=checkbox], [type=radio]");
}

/** A control's key. A field that is itself the trigger may have only an `id`. */
function keyOf(control: Element, trigger: Element): string {
  return control.getAttribute("name") || (control === trigger ? control.id : "");
}

/** The named controls that a trigger stands for. Custom form controls count. */
function controlsOf(trigger: Element): Element[] {
  const all = trigger instanceof HTMLFormElement ? [...trigger.elements] : [trigger];
  return all.filter(
    (element) => keyOf(element, trigger) && (isField(element) || element.localName.includes("-")),
  );
}

/**
 * The values that a field or form gives each of its keys. An empty field removes its key, since
 * `city=` would be a filter of its own. A lone checkbox adds or removes only its own value.
 */
export function readFields(trigger: Element, params: SearchList, submitter?: HTMLElement | null) {
  const changes = toRecord<readonly string[]>([]);
  const set = (name: string, values: readonly unknown[]) => {
    changes[name] = values.filter(
      (value): value is string => typeof value === "string" && value !== "",
    );
  };
  if (trigger instanceof HTMLFormElement) {
    const form = new FormData(trigger, submitter);
    const names = controlsOf(trigger).map((control) => keyOf(control, trigger));
    for (const name of [...names, ...form.keys()]) set(name, form.getAll(name));
  } else if (isField(trigger) && keyOf(trigger, trigger)) {
    const [name, value] = [keyOf(trigger, trigger), trigger.value];
    if (trigger instanceof HTMLSelectElement)
      set(
        name,
        [...trigger.selectedOptions].map((option) => option.value),
      );
    else if (trigger.type !== "checkbox") set(name, [value]);
    else if ((trigger as HTMLInputElement).checked)
      set(name, [...new Set([...(params[name] ?? []), value])]);
    else set(name, params[name]?.filter((other) => other !== value) ?? []);
  }
  return changes;
}

/** The changes that remove the keys of a field or form. A hidden field is not the person's to clear. */
export function clearFields(trigger: Element): SearchList {
  const controls = controlsOf(trigger).filter((control) => !control.matches("[type=hidden]"));
  return toRecord(controls.map((control) => [keyOf(control, trigger), []]));
}

/** Makes a field or form show the URL's values. */
export function showFields(trigger: Element, valuesOf: (name: string) => readonly string[]): void {
  for (const control of controlsOf(trigger)) {
    const values = valuesOf(keyOf(control, trigger));
    const isOn = (value: string) => values.includes(value) || (value === "" && values.length === 0);
    if (control instanceof HTMLSelectElement) {
      const options = [...control.options];
      if (control.multiple) for (const option of options) option.selected = isOn(option.value);
      else control.selectedIndex = options.findIndex(({ value }) => isOn(value));
    } else if (control.matches("[type=checkbox], [type=radio]")) {
      (control as HTMLInputElement).checked = isOn((control as HTMLInputElement).value);
    } else if (!control.matches("[type=hidden], [type=file]")) {
      const field = control as Element & { value: unknown; defaultValue?: string };
      // A slider has no empty state, so it goes back to where it began.
      const empty = control.matches("[type=range]") ? field.defaultValue : "";
      const value = Array.isArray(field.value) ? values : (values.at(-1) ?? empty);
      if (field.value !== value) field.value = value;
    }
  }
}
