import type { ReactiveElement } from "lit";

// TypeScript accepts a mixin's base only if its constructor takes an untyped rest parameter.
type MixinArguments = ConstructorParameters<CustomElementConstructor>;

export type Constructor<Instance> = abstract new (...args: MixinArguments) => Instance;

const PREFIX = "data-";

/** The attributes that a Lit class declares, its ancestors' included. */
function declaredBy(element: typeof ReactiveElement): string[] {
  return [...element.elementProperties].flatMap(([name, { attribute }]) =>
    attribute === false
      ? []
      : typeof attribute === "string"
        ? attribute
        : String(name).toLowerCase(),
  );
}

/** Lets each attribute `x` also be written `data-x`, unless `data-x` is an attribute in its own right. */
export function DataAttributes<Base extends Constructor<ReactiveElement>>(base: Base): Base {
  abstract class WithDataAttributes extends base {
    static get observedAttributes(): string[] {
      const names = Reflect.get(base, "observedAttributes", this) as string[];
      const plain = names.filter((name) => !name.startsWith(PREFIX));
      return [...new Set([...names, ...plain.map((name) => PREFIX + name)])];
    }

    override attributeChangedCallback(
      name: string,
      old: string | null,
      value: string | null,
    ): void {
      const isAlias =
        name.startsWith(PREFIX) &&
        !declaredBy(this.constructor as typeof ReactiveElement).includes(name);
      super.attributeChangedCallback(isAlias ? name.slice(PREFIX.length) : name, old, value);
    }
  }
  return WithDataAttributes;
}
