import './styles/base.css';
import './styles/results.css';
import './styles/ranking.css';
import './styles/panel.css';
import './styles/header.css';
import './styles/settings.css';
import './styles/views.css';
import './styles/explain.css';
import { connect } from './host';
import { PanelPage } from './panel/panel-page';
import { installTooltip } from './views/tooltip';

document.body.dataset.page = 'panel';
const page = new PanelPage();
installTooltip();
connect((message) => page.receive(message));
