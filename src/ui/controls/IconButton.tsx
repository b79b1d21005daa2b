import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, type ButtonProps, Tooltip, type TooltipProps, TooltipTrigger } from 'react-aria-components';

interface Props extends Omit<ButtonProps, 'className'> {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly shortcut?: string;
  readonly placement?: TooltipProps['placement'];
  readonly className?: string;
}

export function IconButton({
  label,
  icon: Icon,
  shortcut,
  placement,
  className = '',
  ...rest
}: Props): ReactNode {
  return (
    <TooltipTrigger delay={350} closeDelay={0}>
      <Button {...rest} className={`button icon ${className}`} aria-label={label}>
        <Icon aria-hidden />
      </Button>
      <Tooltip className="tooltip" placement={placement} offset={10}>
        {label} {shortcut && <kbd>{shortcut}</kbd>}
      </Tooltip>
    </TooltipTrigger>
  );
}
