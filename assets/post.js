// Sends an answer on to its application, which spares the user the button.

document.forms[0].submit();
