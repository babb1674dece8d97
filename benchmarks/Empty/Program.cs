// What start-up is measured against.
return 0;
