import "langevin-lab/langevin-plane.js";
import { useState } from "react";

export function App() {
  const [step, setStep] = useState(0.05);
  return (
    <main>
      <button type="button" onClick={() => setStep(step / 2)}>
        Halve the step
      </button>
      <langevin-lab formula="|x| + |y| + (x^2 + y^2)/2" step={step} controls="play tools" />
    </main>
  );
}
