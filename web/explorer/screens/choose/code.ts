// The answer as code to copy. With no allocator, that is firmware.
import { codeBox } from "../../controls/saving.js";
import { byId, setShown } from "../../page/dom.js";
import type { View } from "../../state/store.js";
import { bestChoice } from "./demands.js";
import { firmware, javaScript, rust } from "./snippets.js";

export function code(): View {
  const [programBox, firmwareBox, status] = [byId("choose-code"), byId("firmware-code"), byId("choose-copied")];
  const showProgram = codeBox(programBox, status, { JavaScript: javaScript, Rust: rust });
  const showFirmware = codeBox(firmwareBox, status, { "Rust firmware": firmware });
  return (state) => {
    const policy = bestChoice(state)?.policy;
    const isFirmware = state.families === "slots";
    setShown(programBox, policy !== undefined && !isFirmware);
    setShown(firmwareBox, policy !== undefined && isFirmware);
    if (policy) (isFirmware ? showFirmware : showProgram)({ policy, bytes: state.bytes });
  };
}
