import { type ReactNode, type RefObject, useEffect, useState } from 'react';
import { Tooltip, type TooltipProps, TooltipTrigger } from 'react-aria-components';

const DELAY_MS = 350;

interface Props extends Pick<TooltipProps, 'placement' | 'children'> {
  readonly anchor: RefObject<Element | null>;
}

/** A tooltip that shows once it has been wanted for a moment. */
export function Tip({ anchor, ...rest }: Props): ReactNode {
  const [due, setDue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setDue(true), DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <TooltipTrigger isOpen={due}>
      <Tooltip {...rest} className="tooltip" triggerRef={anchor} offset={10} />
    </TooltipTrigger>
  );
}
