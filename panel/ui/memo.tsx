import { Component, type ComponentChildren } from 'preact';

interface Props {
  /** Without inputs, the content renders whenever its parent does. */
  inputs: unknown[] | undefined;
  render(): ComponentChildren;
}

/** Renders its content again only when an input changes, or a signal that the content reads. */
export class Memo extends Component<Props> {
  override shouldComponentUpdate(next: Props): boolean {
    const { inputs } = this.props;
    return next === this.props || !next.inputs || next.inputs.some((each, index) => each !== inputs?.[index]);
  }

  render(): ComponentChildren {
    return this.props.render();
  }
}
