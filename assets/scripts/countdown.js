// The mock interview's clock. It asks for a rerun when time is up; the server keeps the deadline.
import { element } from "./dom.js";

let timer = 0;

/** @param {import("./page/types.js").Component<{seconds: number}>} component */
export default function ({ parentElement, data, setTriggerValue }) {
  const clock = element("div", { className: "lab-clock", role: "timer" });
  parentElement.querySelector(".lab-clock")?.remove();
  parentElement.append(clock);
  const end = Date.now() + 1000 * data.seconds;
  const tick = () => {
    const left = Math.max(Math.ceil((end - Date.now()) / 1000), 0);
    clock.textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")} left`;
    clock.dataset.low = String(left <= 60);
    if (left > 0) return;
    clearInterval(timer);
    setTriggerValue("expired", true);
  };
  clearInterval(timer);
  const own = setInterval(tick, 250);
  timer = own;
  tick();
  return () => clearInterval(own);
}
