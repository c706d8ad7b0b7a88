# Drives a headless Chromium through its DevTools protocol, with the events of a real mouse and keyboard.
$ErrorActionPreference = 'Stop'
$script:browser = $null
$modifiers = @{ Alt = 1; Ctrl = 2; Shift = 8 }

function Find-Browser {
    @(
        $env:HRVTOOLS_BROWSER
        (Get-Command chromium, chromium-browser, google-chrome -CommandType Application -ErrorAction Ignore).Source
    ) | Where-Object { $_ } | Select-Object -First 1
}

function Test-BrowserMissing {
    $isMissing = -not (Find-Browser) -and -not $env:HRVTOOLS_REQUIRE_BROWSER
    if ($isMissing) { Write-Warning 'Browser tests are skipped: no chromium is on PATH, nor in HRVTOOLS_BROWSER.' }
    $isMissing
}

function Wait-Until([scriptblock] $Condition) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    while (-not ($result = & $Condition)) {
        if ($watch.Elapsed.TotalSeconds -gt 60) { throw "It never came true: $Condition" }
        Start-Sleep -Milliseconds 20
    }
    $result
}

function Start-Browser {
    $folder = [IO.Directory]::CreateTempSubdirectory().FullName
    $flags = -split '--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --window-size=1300,1000 --remote-debugging-port=0'
    $start = [Diagnostics.ProcessStartInfo]::new((Find-Browser))
    $start.RedirectStandardError = $true
    $flags + "--user-data-dir=$folder/profile" + @(if ([Environment]::UserName -eq 'root') { '--no-sandbox' }) |
        ForEach-Object { $start.ArgumentList.Add($_) }
    $process = [Diagnostics.Process]::Start($start)
    $null = $process.StandardError.ReadToEndAsync()
    $port, $path = Wait-Until { Get-Content "$folder/profile/DevToolsActivePort" -ErrorAction Ignore }
    $socket = [Net.WebSockets.ClientWebSocket]::new()
    $socket.Options.Proxy = $null
    $socket.ConnectAsync("ws://127.0.0.1:$port$path", [Threading.CancellationToken]::None).Wait()
    $downloads = [IO.Directory]::CreateDirectory("$folder/downloads").FullName
    $script:browser = @{ Process = $process; Socket = $socket; Id = 0; Folder = $folder; Downloads = $downloads }
    $null = Send-Browser Browser.setDownloadBehavior @{ behavior = 'allow'; downloadPath = $downloads }
    $tab = Send-Browser Target.createTarget @{ url = 'about:blank' }
    $browser.Session = (Send-Browser Target.attachToTarget @{ targetId = $tab.targetId; flatten = $true }).sessionId
    $null = 'Page.enable', 'Runtime.enable' | ForEach-Object { Send-Browser $_ }
}

function Stop-Browser {
    if (-not $browser) { return }
    $browser.Socket.Dispose()
    $browser.Process.Kill($true)
    $browser.Process.WaitForExit()
    Remove-Item $browser.Folder -Recurse -Force -ErrorAction Ignore
    $script:browser = $null
}

function Write-Message([string] $Method, [hashtable] $Parameters) {
    $message = @{ id = ++$browser.Id; method = $Method; params = $Parameters }
    if ($browser.Session) { $message.sessionId = $browser.Session }
    $bytes = [Text.Encoding]::UTF8.GetBytes(($message | ConvertTo-Json -Depth 5))
    $browser.Socket.SendAsync([ArraySegment[byte]] $bytes, 'Text', $true, [Threading.CancellationToken]::None).Wait()
    $message.id
}

function Read-Message {
    $whole, $buffer = [IO.MemoryStream]::new(), [byte[]]::new(65536)
    $patience = [Threading.CancellationTokenSource]::new(60000).Token
    do {
        $part = $browser.Socket.ReceiveAsync([ArraySegment[byte]] $buffer, $patience).GetAwaiter().GetResult()
        $whole.Write($buffer, 0, $part.Count)
    } until ($part.EndOfMessage)
    [Text.Encoding]::UTF8.GetString($whole.ToArray()) | ConvertFrom-Json
}

# An error in the page fails the test. A dialog is noted and accepted.
function Send-Browser([string] $Method, [hashtable] $Parameters = @{}) {
    $id = Write-Message $Method $Parameters
    do {
        $message = Read-Message
        if ($message.method -eq 'Page.javascriptDialogOpening') {
            $browser.Dialogs += $message.params.type
            $null = Write-Message Page.handleJavaScriptDialog @{ accept = $true }
        }
        $fault = $message.error ?? $message.params.exceptionDetails ?? $message.result.exceptionDetails
        if ($fault) { throw ($fault | ConvertTo-Json -Depth 2 -Compress -WarningAction Ignore) }
    } until ($message.id -eq $id)
    $message.result
}

function Invoke-Page([string] $Script) {
    $options = @{ expression = $Script; awaitPromise = $true; returnByValue = $true; replMode = $true }
    (Send-Browser Runtime.evaluate $options).result.value
}

function Wait-Drawn {
    $null = Invoke-Page 'do { await new Promise(requestAnimationFrame); }
        while (document.readyState !== "complete" || document.querySelector("[aria-busy=true]"))'
}

# Gives the dialogs that leaving the page before raised.
function Open-Page([string] $Path) {
    if (-not $browser) { Start-Browser }
    $browser.Dialogs = @()
    $null = Send-Browser Page.navigate @{ url = [uri]::new($Path).AbsoluteUri }
    Wait-Drawn
    $browser.Dialogs
}

function Get-PageFinding([string] $Path) {
    $null = Open-Page $Path
    Invoke-Page (Get-Content "$PSScriptRoot/inspect-report.js" -Raw)
}

function Get-Text([string] $Selector) {
    Invoke-Page "[...document.querySelectorAll('$Selector')].map((element) => element.textContent)"
}

function Send-Key([string[]] $Key, [string] $With, [switch] $Held) {
    foreach ($one in $Key) {
        $press = @{ type = 'keyDown'; key = $one; modifiers = [int] $modifiers[$With]; autoRepeat = [bool] $Held }
        $null = Send-Browser Input.dispatchKeyEvent $press
        Wait-Drawn
    }
}

# A click, or with two values of X a drag.
function Send-Mouse([double[]] $X, [double] $Y, [string] $With, [int] $Clicks = 1) {
    foreach ($count in 1..$Clicks) {
        foreach ($step in ('mousePressed', $X[0]), ('mouseMoved', $X[-1]), ('mouseReleased', $X[-1])) {
            $null = Send-Browser Input.dispatchMouseEvent @{
                type = $step[0]; x = $step[1]; y = $Y; button = 'left'; clickCount = $count
                modifiers = [int] $modifiers[$With]
            }
        }
    }
    Wait-Drawn
}

function Get-Box([string] $Selector) {
    Invoke-Page "var element = document.querySelector('$Selector'); element.scrollIntoView({ block: 'nearest' });
        ({ ...element.getBoundingClientRect().toJSON(), ...element.dataset })"
}

function Send-Click([string] $Selector, [int] $Clicks = 1) {
    $box = Get-Box $Selector
    Send-Mouse ($box.x + $box.width / 2) ($box.y + $box.height / 2) -Clicks $Clicks
}

function Send-File([string] $Selector, [string] $Path) {
    $field = (Send-Browser Runtime.evaluate @{ expression = "document.querySelector('$Selector')" }).result.objectId
    $null = Send-Browser DOM.setFileInputFiles @{ objectId = $field; files = @($Path) }
    $null = Wait-Until { Invoke-Page "document.querySelector('$Selector').value === ''" }
    Wait-Drawn
}

function Receive-Download([scriptblock] $Cause) {
    Remove-Item "$($browser.Downloads)/*"
    & $Cause
    (Wait-Until { Get-Item "$($browser.Downloads)/*.csv" | Where-Object Length }).FullName
}
