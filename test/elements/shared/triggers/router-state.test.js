// test/package has the real routers. These are the states that they keep.
import { expect } from "@open-wc/testing";
import { stateFor } from "../../../../src/elements/shared/controllers/router-state.ts";

describe("a router's history state", () => {
  const { href } = location;
  afterEach(() => history.replaceState(null, "", href));

  function after(state, from, to, follows = true) {
    history.replaceState(state, "", from);
    return stateFor(new URL(to, location.href).href, follows);
  }

  for (const [current, from, to, expected] of [
    ["/report", "/app/#/report", "#/report?a=1", "/report?a=1"],
    ["/report?a=1", "/app/#!/report?a=1", "#!/report", "/report"],
    ["/report", "/app/#/report", "?a=1#/report", "/report"],
    ["/report", "/app/report", "?a=1", "/report?a=1"],
    ["/report#?a=1", "/app/report#?a=1", "#?a=2", "/report#?a=2"],
    ["/", "/app", "?a=1", "/?a=1"],
    ["/café", "/app/café", "/app/other?a=1", "/other?a=1"],
  ]) {
    it(`has Vue Router at ${expected} after going from ${from} to ${to}`, () => {
      const state = { current, position: 4, own: 1 };
      expect(after(state, from, to)).to.include({
        current: expected,
        back: current,
        position: 5,
        own: 1,
      });
      expect(after(state, from, to, false)).to.eql({ ...state, current: expected });
    });
  }

  it("counts a new entry for React Router, and keeps any other state", () => {
    expect(after({ idx: 2, usr: 1 }, "/", "?a")).to.eql({ idx: 3, usr: 1 });
    expect(after({ idx: 2 }, "/", "?a", false)).to.eql({ idx: 2 });
    for (const state of [null, "text", { current: "tab" }])
      expect(after(state, "/", "?a")).to.eql(state);
  });
});
