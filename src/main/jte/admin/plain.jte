@param String title
@param dev.pricefront.plumbing.BasePath base
@param gg.jte.Content content
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>${title}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${base.to("/admin/style.css")}">
</head>
<body>
<main class="narrow">${content}</main>
</body>
</html>
